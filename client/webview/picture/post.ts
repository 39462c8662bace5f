import type { FromPictureView } from '../../../protocol/picture';
import { postToHost, type Post } from '../shared/host';

export const post: Post<FromPictureView> = postToHost;
