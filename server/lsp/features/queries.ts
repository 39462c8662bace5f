import type { Feature } from '../context';

export const queries: Feature = () => undefined;
