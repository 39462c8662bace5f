import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { bundledFiles } from '../runtime/bundled-files';
import { serve } from '../runtime/worker';
import type { PngRequest } from './picture-files';

const [resvg] = bundledFiles(/^index_bg\.wasm$/);
// Without fonts of its own the renderer drops all text, and says nothing.
// It takes the first face that fits, and for a missing glyph the first that has it, whatever its style.
const fontBuffers = [/^arimo-latin-\d/, /^arimo-(?!latin-\d).*-400-normal/].flatMap(bundledFiles);
if (!resvg || fontBuffers.length === 0)
  throw new Error('The PNG renderer or its fonts are missing from the installation.');
await initWasm(resvg);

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
