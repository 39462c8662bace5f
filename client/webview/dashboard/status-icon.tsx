import type { VNode } from 'preact';
import type { Status } from '../../../protocol/results';
import { statusIcons, statusWords } from '../../wording';
import { Icon } from '../shared/controls';

export function StatusIcon({ status }: { status: Status }): VNode {
  return <Icon name={statusIcons[status]} tone={status} label={statusWords[status]} />;
}
