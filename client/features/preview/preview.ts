import type { Feature } from '../../context';

export const preview: Feature = () => undefined;
