import type { FromPreview } from '../../../protocol/preview';
import { postToHost, type Post } from '../shared/host';

export const post: Post<FromPreview> = postToHost;
