import type { VNode } from 'preact';

interface Weather {
  readonly name: string;
  /** Outlines on a grid of 24 by 24. */
  readonly cloud?: string;
  readonly light?: string;
  readonly rain?: string;
}

const cloudTop = 'a4 4 0 0 1-.4-8 5.5 5.5 0 0 1 10.6-.5 4.3 4.3 0 0 1-.2 8.5';

function weatherOf(forecast: number): Weather {
  if (forecast <= 20) return { name: 'Stormy', cloud: `M7 16${cloudTop}`, light: 'm13 12-3 5h4l-3 5' };
  if (forecast <= 40) return { name: 'Rainy', cloud: `M7 15${cloudTop}z`, rain: 'm8 18-1 3m5.5-3-1 3m5.5-3-1 3' };
  if (forecast <= 60) return { name: 'Cloudy', cloud: `M7 18${cloudTop}z` };
  if (forecast <= 80) {
    const light = 'M13 7a3.5 3.5 0 1 1 6.2 3.2M16.5 1v1M22.5 7.5h1M21 3l-.7.7M12 2.5l.7.7';
    return { name: 'Fair', cloud: `M5.5 21${cloudTop}z`, light };
  }
  const rays = 'M12 2v2m0 16v2M2 12h2m16 0h2M5 5l1.4 1.4m11.2 11.2L19 19M5 19l1.4-1.4M17.6 6.4 19 5';
  return { name: 'Sunny', light: `M12 7.5a4.5 4.5 0 0 0 0 9 4.5 4.5 0 0 0 0-9${rays}` };
}

export function Forecast({ forecast }: { forecast: number }): VNode {
  const { name, cloud, light, rain } = weatherOf(forecast);
  const label = `Forecast: ${name.toLowerCase()}. ${forecast}% of the recent builds passed.`;
  return (
    <div class="forecast" role="img" aria-label={label} title={label}>
      <svg viewBox="0 0 24 24">
        <path class="light" d={light} />
        <path class="cloud" d={cloud} />
        <path class="rain" d={rain} />
      </svg>
      <div>
        <strong>{forecast}%</strong>
        <div class="muted small">forecast</div>
      </div>
    </div>
  );
}
