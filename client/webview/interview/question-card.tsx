import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { InterviewQuestion, Reply } from '../../../protocol/interview';
import { Icon, IconButton, Tag } from '../shared/controls';
import { reveal } from './post';

interface ReplyProps {
  question: InterviewQuestion;
  onReply: (reply: Reply) => void;
}

interface Props extends ReplyProps {
  isNext: boolean;
  refusal: string | undefined;
}

export function QuestionCard({ question, isNext, refusal, onReply }: Props): VNode {
  const { prompt, description, type, reply, remark, location } = question;
  const isTyped = type === 'num' || type === 'date' || type === 'text';
  return (
    <div class={`card ${isNext ? 'next' : ''}`} role="group" aria-label={prompt} aria-current={isNext && 'step'}>
      <div class="prompt">
        <h3 class="grow prose">{prompt}</h3>
        {remark && <Tag tone={remark === 'out of range' ? 'warning' : 'info'}>{remark}</Tag>}
        {reply && remark !== 'derived' && (
          <IconButton icon="close" label="Take the answer back" onClick={() => onReply({ kind: 'retract' })} />
        )}
        <IconButton icon="go-to-file" label="Go to the question" onClick={() => reveal(location)} />
      </div>
      {description && <p class="muted small prose">{description}</p>}
      {isTyped ? (
        <TypedReply question={question} onReply={onReply} />
      ) : (
        <Choices question={question} onReply={onReply} />
      )}
      {refusal && (
        <p class="refusal small" role="alert">
          {refusal}
        </p>
      )}
    </div>
  );
}

/** A draft that starts from the question's value, and again whenever that changes. */
function useDraft<T>(value: T): [T, (draft: T) => void] {
  const [draft, setDraft] = useState(value);
  useLayoutEffect(() => setDraft(value), [JSON.stringify(value)]);
  return [draft, setDraft];
}

function Choices({ question, onReply }: ReplyProps): VNode {
  const { type, choices, reply } = question;
  const given = reply?.kind === 'choices' ? reply.choices : [];
  const [draft, setDraft] = useDraft(given);
  const isMultiple = type === 'mc';
  const chosen = isMultiple ? draft : given;
  const stop = choices.find(({ name }) => chosen.includes(name)) ?? choices[0];
  const pick = (picked: string) => {
    const names = choices.map(({ name }) => name);
    if (isMultiple) setDraft(names.filter((name) => draft.includes(name) !== (name === picked)));
    else onReply({ kind: 'choices', choices: [picked] });
  };
  return (
    <div class="replies" onKeyDown={moveAmongChips}>
      {choices.map((choice) => (
        <button
          key={choice.name}
          type="button"
          class="chip"
          aria-pressed={chosen.includes(choice.name)}
          tabIndex={choice === stop ? 0 : -1}
          onClick={() => pick(choice.name)}
        >
          {isMultiple && <Icon name={chosen.includes(choice.name) ? 'check' : 'add'} />}
          {choice.prompt}
        </button>
      ))}
      <UnknownChip question={question} onReply={onReply} isTabStop={!stop} />
      {isMultiple && (
        <button
          type="button"
          class="button"
          disabled={draft.length === 0 || (String(draft) === String(given) && question.remark === undefined)}
          onClick={() => onReply({ kind: 'choices', choices: draft })}
        >
          Answer
        </button>
      )}
    </div>
  );
}

function TypedReply({ question, onReply }: ReplyProps): VNode {
  const { type, prompt, unit, range, reply } = question;
  const given = reply?.kind === 'typed' ? reply.text : '';
  const [draft, setDraft] = useDraft(given);
  const text = draft.trim();
  const submit = () => {
    if (text !== '' || given !== '') onReply(text === '' ? { kind: 'retract' } : { kind: 'typed', text });
  };
  return (
    <div class="replies">
      <input
        type="text"
        class={type}
        inputMode={type === 'num' ? 'decimal' : 'text'}
        aria-label={prompt}
        placeholder={type === 'date' ? 'yyyy-mm-dd hh:mm' : range}
        value={draft}
        onInput={({ currentTarget }) => setDraft(currentTarget.value)}
        onKeyDown={({ key, isComposing }) => {
          if (key === 'Enter' && !isComposing) submit();
        }}
      />
      {unit && <span class="muted">{unit}</span>}
      {text !== '' && (text !== given || question.remark === 'asked again') && (
        <button type="button" class="button" onClick={submit}>
          Answer
        </button>
      )}
      <UnknownChip question={question} onReply={onReply} isTabStop />
    </div>
  );
}

function UnknownChip({ question, onReply, isTabStop }: ReplyProps & { isTabStop: boolean }): VNode {
  return (
    <button
      type="button"
      class="chip unknown"
      aria-pressed={question.reply?.kind === 'unknown'}
      tabIndex={isTabStop ? 0 : -1}
      onClick={() => onReply({ kind: 'unknown' })}
    >
      {question.type === 'info' ? 'Continue' : 'Unknown'}
    </button>
  );
}

/** The arrow keys move among a question's choices, and a digit picks the nth. */
function moveAmongChips(event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const chips = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('.chip')];
  const steps: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };
  const step = steps[event.key];
  if (step) chips.at((chips.indexOf(event.target as HTMLElement) + step) % chips.length)?.focus();
  else if (/^[1-9]$/.test(event.key)) chips[Number(event.key) - 1]?.click();
  else return;
  event.preventDefault();
}
