import type { FromQueryTable } from '../../../protocol/queries';
import { postToHost, type Post } from '../shared/host';

export const post: Post<FromQueryTable> = postToHost;
