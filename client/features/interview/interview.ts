import type { Feature } from '../../context';

export const interview: Feature = () => undefined;
