import type { Feature } from '../../context';

export const pictureView: Feature = () => undefined;
