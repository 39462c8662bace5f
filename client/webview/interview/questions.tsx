import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { InterviewQuestion, InterviewState } from '../../../protocol/interview';
import { Icon } from '../shared/controls';
import { useRemembered } from '../shared/host';
import { QuestionCard } from './question-card';
import type { Interview } from './use-interview';

export function Questions({ interview, state }: { interview: Interview; state: InterviewState }): VNode {
  const { inquiry, refused, turn, change, answer } = interview;
  const pane = useRef<HTMLDivElement>(null);
  const [chosenOpen, setOpen] = useRemembered<boolean | null>('othersOpen', null);
  const hasAgenda = useRef(false);
  hasAgenda.current ||= state.next !== undefined;
  const showsOthers = chosenOpen ?? !hasAgenda.current;

  // After each answer the keyboard goes on with the next question. An edit to a page never moves it.
  useLayoutEffect(() => {
    const next = pane.current?.querySelector<HTMLElement>('.next, .finished');
    next?.scrollIntoView({ block: 'nearest' });
    if (!document.hasFocus() || document.activeElement?.closest('header button:enabled')) return;
    (next?.querySelector<HTMLElement>('.replies :is(input, [tabindex="0"])') ?? next)?.focus({ preventScroll: true });
  }, [turn]);

  const card = (question: InterviewQuestion) => (
    <QuestionCard
      key={question.name}
      question={question}
      isNext={question.name === state.next}
      refusal={refused?.question === question.name ? refused.message : undefined}
      onReply={(reply) => answer({ question: question.name, reply })}
    />
  );
  return (
    <div class="pane questions" ref={pane}>
      <section aria-label="Questions">
        <h2 class="caption">Questions</h2>
        {state.questions.map(card)}
        {state.next === undefined && state.stopped === undefined && (
          <p class="finished row muted" tabIndex={-1}>
            <Icon name={hasAgenda.current ? 'check-all' : 'info'} />
            {inquiry.answers.length > 0
              ? 'The knowledge base asks no further question.'
              : 'The knowledge base asks nothing by itself. A questionnaire marked #1 or an autostart flowchart would.'}
          </p>
        )}
      </section>
      {state.otherCount > 0 && (
        <section aria-label="Other questions">
          <h2>
            <button type="button" class="row caption" aria-expanded={showsOthers} onClick={() => setOpen(!showsOthers)}>
              <Icon name={showsOthers ? 'chevron-down' : 'chevron-right'} />
              Other questions <span class="tag">{state.otherCount.toLocaleString('en')}</span>
            </button>
          </h2>
          {showsOthers && (
            <>
              <input
                class="filter"
                type="text"
                aria-label="Find a question"
                placeholder="Find a question"
                value={inquiry.filter}
                onInput={({ currentTarget }) => change({ filter: currentTarget.value })}
              />
              {state.others.map(card)}
              {state.others.length < state.otherCount && (
                <p class="row muted">
                  Showing {state.others.length} of {state.otherCount.toLocaleString('en')}.
                </p>
              )}
            </>
          )}
        </section>
      )}
    </div>
  );
}
