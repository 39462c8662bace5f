import type { FromInterview } from '../../../protocol/interview';
import type { Location } from '../../../protocol/workspace';
import { postToHost, type Post } from '../shared/host';

export const post: Post<FromInterview> = postToHost;

export function reveal(location: Location): void {
  post({ kind: 'reveal', location });
}
