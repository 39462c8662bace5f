import type { VNode } from 'preact';
import type { Conclusion, Explanation, InterviewState } from '../../../protocol/interview';
import { Icon, LongList, Tag } from '../shared/controls';
import { useRemembered } from '../shared/host';
import { reveal } from './post';

const stateLooks: Partial<Record<string, { icon: string; tone: string }>> = {
  established: { icon: 'pass-filled', tone: 'success' },
  suggested: { icon: 'lightbulb', tone: 'warning' },
  excluded: { icon: 'circle-slash', tone: 'skipped' },
};

const explanationIcons: Readonly<Record<Explanation['kind'], string>> = {
  answer: 'comment',
  init: 'symbol-constant',
  rule: 'law',
  relation: 'list-unordered',
  node: 'circle-large',
  edge: 'arrow-right',
};

export function Conclusions({ state: { solutions, derived } }: { state: InterviewState }): VNode {
  const [best] = solutions;
  return (
    <>
      <section aria-label="Solutions">
        <h2 class="caption">Solutions</h2>
        <p class={best ? 'spoken-only' : 'row muted'} aria-live="polite">
          {best ? `${best.name} is ${best.verdict}.` : 'No solution is suggested or established.'}
        </p>
        <LongList items={solutions}>
          {(one) => (
            <ConclusionRow
              conclusion={one}
              look={stateLooks[one.verdict]}
              opensItself={one === best && one.verdict !== 'excluded'}
            />
          )}
        </LongList>
      </section>
      {derived.length > 0 && (
        <section aria-label="Derived values">
          <h2 class="caption">Derived values</h2>
          <LongList items={derived}>{(one) => <ConclusionRow conclusion={one} opensItself={false} />}</LongList>
        </section>
      )}
    </>
  );
}

interface RowProps {
  conclusion: Conclusion;
  /** Only a solution has one. */
  look?: { icon: string; tone: string };
  opensItself: boolean;
}

function ConclusionRow({ conclusion, look, opensItself }: RowProps): VNode {
  const { name, verdict, detail, description, explanations } = conclusion;
  const [chosenOpen, setOpen] = useRemembered<boolean | null>(`open:${name}`, null);
  const isOpen = chosenOpen ?? opensItself;
  return (
    <>
      <button type="button" class="row conclusion" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name={isOpen ? 'chevron-down' : 'chevron-right'} />
        <Icon name={look?.icon ?? 'symbol-variable'} tone={look?.tone ?? 'info'} />
        <span class="grow prose name">{name}</span>
        {detail && <span class="muted small">{detail}</span>}
        {look ? <Tag tone={look.tone}>{verdict}</Tag> : <span class="value prose">{verdict}</span>}
      </button>
      {isOpen && (
        <div class="explanations">
          {description && <p class="row muted prose">{description}</p>}
          {explanations.map((explanation, index) => (
            <ExplanationRow key={index} explanation={explanation} />
          ))}
        </div>
      )}
    </>
  );
}

function ExplanationRow({ explanation }: { explanation: Explanation }): VNode {
  const { kind, text, role, against, inputs, location } = explanation;
  const content = (
    <>
      <Icon name={against ? 'dash' : explanationIcons[kind]} />
      <span class="grow">
        <span class={`mono prose ${location ? 'source' : ''}`}>{text}</span>
        <span class="muted small prose role">
          This {kind === 'init' ? 'start value' : kind} {role}
          {inputs.length > 0 ? `: ${inputs.join(', ')}` : ''}.
        </span>
      </span>
    </>
  );
  return location ? (
    <button type="button" class="row" title="Go to the source" onClick={() => reveal(location)}>
      {content}
    </button>
  ) : (
    <p class="row">{content}</p>
  );
}
