/** The properties that terms can have. */

export interface PropertySpec {
  readonly name: string;
  /** `text` may have a locale; `any` is stored unchecked. */
  readonly type: 'text' | 'number' | 'boolean' | 'range' | 'init' | 'abnormality' | 'abnormalityNum' | 'any';
}

const NAMES: Record<PropertySpec['type'], string> = {
  text: 'prompt description link unit placeholder unknownPrompt',
  number: 'cost apriori',
  boolean: 'abstractionQuestion forcePropagation noBenefit unknownVisible',
  range: 'range',
  init: 'init',
  abnormality: 'abnormality',
  abnormalityNum: 'abnormalityNum',
  any:
    'author version status affiliation filename created digits visible measurement abnormalityDynamic ' +
    'dateDisplay numDisplay questionDisplay choiceDisplay textDisplay solutionDisplay',
};

export const PROPERTIES: readonly PropertySpec[] = Object.entries(NAMES).flatMap(([type, names]) =>
  names.split(' ').map((name) => ({ name, type: type as PropertySpec['type'] })),
);

const byLowerCase = new Map(PROPERTIES.map((spec) => [spec.name.toLowerCase(), spec]));

export function propertyNamed(name: string): PropertySpec | undefined {
  return byLowerCase.get(name.toLowerCase());
}
