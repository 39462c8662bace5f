import type { VNode } from 'preact';
import type { InterviewState } from '../../../protocol/interview';
import { count } from '../../wording';
import { EmptyState, Icon, IconButton, Notice } from '../shared/controls';
import { moveAmongRows } from '../shared/keys';
import { Conclusions } from './conclusions';
import { FlowchartSection } from './flowchart';
import { post, reveal } from './post';
import { Questions } from './questions';
import { useInterview, type Interview } from './use-interview';

interface Props {
  interview: Interview;
  state: InterviewState;
}

export function App(): VNode {
  const interview = useInterview();
  const { state, failure, change } = interview;
  if (failure !== undefined) return <EmptyState icon="error" title="The knowledge base cannot be run" text={failure} />;
  if (state === undefined) return <EmptyState icon="loading spinning" title="Compiling the knowledge base" text="" />;
  if (state === null) {
    const text = 'Its %%KnowledgeBase block is gone. Your answers are kept in case it comes back.';
    return <EmptyState icon="question" title="There is no knowledge base here" text={text} />;
  }
  return (
    <div class="interview">
      <Header interview={interview} state={state} />
      <Notices interview={interview} state={state} />
      <main>
        <Questions interview={interview} state={state} />
        <div class="pane findings" onKeyDown={moveAmongRows}>
          <Conclusions state={state} />
          <FlowchartSection state={state} onChoose={(flowchart) => change({ flowchart })} />
        </div>
      </main>
    </div>
  );
}

function Header({ interview: { inquiry, change }, state }: Props): VNode {
  const { answers } = inquiry;
  const isFresh = answers.length === 0;
  const [best] = state.solutions.filter(({ verdict }) => verdict !== 'excluded');
  return (
    <header>
      <h1 class="grow one-line">
        <button type="button" title="Go to the knowledge base" onClick={() => reveal(state.location)}>
          {state.name}
        </button>
        <span class="muted">{isFresh ? '' : count(answers.length, 'answer')}</span>
      </h1>
      <IconButton
        icon="discard"
        label="Undo the last answer"
        disabled={isFresh}
        onClick={() => change({ answers: answers.slice(0, -1) })}
      />
      <IconButton icon="debug-restart" label="Start again" disabled={isFresh} onClick={() => change({ answers: [] })} />
      <button
        type="button"
        class="button secondary"
        disabled={isFresh || state.stopped !== undefined}
        onClick={() => post({ kind: 'save', answers, suggestedName: best?.name ?? 'No solution' })}
      >
        <Icon name="beaker" />
        Save as test case
      </button>
    </header>
  );
}

function Notices({ interview: { inquiry, change }, state: { errors, misfits, stopped } }: Props): VNode {
  const { first } = errors;
  const dropMisfits = () =>
    change({ answers: inquiry.answers.filter((_, at) => misfits.every(({ index }) => index !== at)) });
  return (
    <div role="status">
      {stopped !== undefined && (
        <Notice icon="error" tone="error">
          {stopped}
        </Notice>
      )}
      {first && (
        <Notice icon="warning" tone="warning">
          Knowledge is left out because of {count(errors.count, 'error')}.{' '}
          <button type="button" class="link" onClick={() => reveal(first.location)}>
            {first.message}
          </button>
        </Notice>
      )}
      {misfits[0] && (
        <Notice icon="info" tone="info">
          Passing over {count(misfits.length, 'answer')}. {misfits[0].message}{' '}
          <button type="button" class="link" onClick={dropMisfits}>
            Remove
          </button>
        </Notice>
      )}
    </div>
  );
}
