import type { Feature } from '../../context';

export const queryTable: Feature = () => undefined;
