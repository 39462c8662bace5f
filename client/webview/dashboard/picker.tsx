import type { VNode } from 'preact';
import type { DashboardAddress, WikiState } from '../../../protocol/workspace';
import { statusWords } from '../../wording';

interface PickerProps {
  wikis: readonly WikiState[];
  shown: DashboardAddress;
  onPick: (address: DashboardAddress) => void;
}

/** Chooses among all dashboards of all wikis, where there is a choice. */
export function Picker({ wikis, shown, onPick }: PickerProps): VNode | null {
  const choices = wikis.flatMap((wiki) =>
    wiki.dashboards.map(({ name, builds: [newest] }) => ({
      address: { root: wiki.root, dashboard: name },
      label: `${wikis.length > 1 ? `${wiki.name} › ` : ''}${name}${newest ? ` (${statusWords[newest.status]})` : ''}`,
    })),
  );
  if (choices.length < 2) return null;
  return (
    <select
      class="picker"
      aria-label="Dashboard"
      value={choices.findIndex(({ address }) => address.root === shown.root && address.dashboard === shown.dashboard)}
      onChange={(event) => onPick(choices[event.currentTarget.selectedIndex]?.address ?? shown)}
    >
      {choices.map(({ label }, index) => (
        <option key={index} value={index}>
          {label}
        </option>
      ))}
    </select>
  );
}
