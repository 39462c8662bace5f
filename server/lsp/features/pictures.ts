import type { Feature } from '../context';

export const pictures: Feature = () => undefined;
