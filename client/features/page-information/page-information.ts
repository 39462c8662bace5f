import type { Feature } from '../../context';

export const pageInformation: Feature = () => undefined;
