import type { FromDashboard } from '../../../protocol/dashboard';
import { postToHost, type Post } from '../shared/host';

export const post: Post<FromDashboard> = postToHost;
