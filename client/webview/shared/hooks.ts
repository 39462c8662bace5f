import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { recall, remember } from './host';

export function useMediaQuery(query: string): boolean {
  const [matches, setMatches] = useState(matchMedia(query).matches);
  useLayoutEffect(() => {
    const list = matchMedia(query);
    const update = () => setMatches(list.matches);
    list.addEventListener('change', update);
    update();
    return () => list.removeEventListener('change', update);
  }, [query]);
  return matches;
}

/** Draws the component again at an interval, for text such as "5 min ago". */
export function useTicks(intervalMs: number): void {
  const [, setTime] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTime(Date.now()), intervalMs);
    return () => clearInterval(timer);
  }, [intervalMs]);
}

/** Spread the result on an element that scrolls. Its position comes back once its content is `filled`. */
export function useRememberedScroll(
  key: string,
  filled: boolean,
): { ref: (element: HTMLElement | null) => void; onScroll: () => void } {
  const element = useRef<HTMLElement | null>(null);
  useLayoutEffect(() => {
    if (filled && element.current) element.current.scrollTop = Number(recall(`scroll:${key}`) ?? 0);
  }, [key, filled]);
  return {
    ref: (current) => {
      element.current = current;
    },
    onScroll: () => {
      if (filled) remember(`scroll:${key}`, element.current?.scrollTop);
    },
  };
}
