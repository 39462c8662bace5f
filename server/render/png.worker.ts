import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { bundledFile } from '../runtime/bundled-file';
import { serve } from '../runtime/worker';
import type { PngRequest } from './picture-files';
import { FONT_FILES } from './png-font';

const fontBuffers = FONT_FILES.map(bundledFile);
await initWasm(bundledFile('index_bg.wasm'));

const FAMILY = 'Arimo';

serve<PngRequest, Uint8Array>(({ svg, zoom }) => {
  const renderer = new Resvg(svg, {
    background: 'white',
    fitTo: { mode: 'zoom', value: zoom },
    font: {
      fontBuffers,
      defaultFontFamily: FAMILY,
      sansSerifFamily: FAMILY,
      serifFamily: FAMILY,
      monospaceFamily: FAMILY,
    },
  });
  try {
    const image = renderer.render();
    const png = image.asPng();
    image.free();
    return png;
  } finally {
    renderer.free();
  }
});
