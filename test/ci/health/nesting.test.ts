import { HtmlValidate } from 'html-validate';
import { expect, test } from 'vitest';
import { refusingAncestor } from '../../../server/ci/tests/health/nesting';
import { TAGS } from '../../../server/render/document/content';

const validator = new HtmlValidate({
  root: true,
  rules: {
    'element-permitted-content': 'error',
    'element-permitted-parent': 'error',
    'element-required-ancestor': 'error',
    'no-implicit-close': 'error',
  },
});

const VOID = ['br', 'hr', 'img', 'input'];

/** `tt` is obsolete, but JSPWiki writes it, so it is judged as its successor is. */
function isValid(tags: string[]) {
  const html = tags
    .map((tag) => (tag === 'tt' ? 'code' : tag))
    .reduceRight(
      (inner, tag) => (VOID.includes(tag) ? `<${tag}>` : `<${tag}${tag === 'a' ? ' href="x"' : ''}>${inner}</${tag}>`),
      '',
    );
  return validator.validateStringSync(`<div>${html}</div>`).valid;
}

const CONTEXTS =
  'div,p,pre,h2,b,a,p a,label,figure,details summary,ul,ul li,dl,dl dt,dl dd div,table,table caption div,table tr,table tr th div,table tr td';

/** Where html-validate departs from the standard: it lets cells and `dd` stray, and takes two elements for sections. */
function isDisputed(ancestors: string[], tag: string) {
  if (tag === 'th' || tag === 'td') return ancestors.at(-1) !== 'tr';
  if (tag === 'dd') return ancestors.includes('dd');
  return ['blockquote', 'details'].includes(tag) && ancestors.some((one) => one === 'th' || one === 'dt');
}

test.each(CONTEXTS.split(','))('html-validate allows the same elements in %s', (context) => {
  const ancestors = context.split(' ');
  const differs = (tag) => (refusingAncestor(ancestors, tag) === undefined) !== isValid([...ancestors, tag]);
  expect(TAGS.filter((tag) => !isDisputed(ancestors, tag) && differs(tag))).toEqual([]);
});
