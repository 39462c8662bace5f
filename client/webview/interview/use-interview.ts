import { useRef, useState } from 'preact/hooks';
import type { GivenAnswer, Inquiry, InterviewState, ToInterview } from '../../../protocol/interview';
import { recall, remember, useMessages } from '../shared/host';
import { post } from './post';

export interface Interview {
  /** Undefined while loading, and null if the knowledge base is gone. */
  readonly state: InterviewState | null | undefined;
  readonly failure: string | undefined;
  readonly inquiry: Inquiry;
  /** The answer just given, if it was not a value of its question. */
  readonly refused: { readonly question: string; readonly message: string } | undefined;
  /** Counts the changes of the answers that the state has caught up with. */
  readonly turn: number;
  readonly change: (part: Partial<Inquiry>) => void;
  readonly answer: (answer: GivenAnswer) => void;
}

const current = (): Inquiry => (recall('inquiry') as Inquiry | undefined) ?? { answers: [], filter: '' };

/** Keeps the answers, and has the server say what follows from them. */
export function useInterview(): Interview {
  const [shown, setShown] = useState<Pick<Interview, 'state' | 'turn'>>({ state: undefined, turn: 0 });
  const [inquiry, setInquiry] = useState(current);
  const [failure, setFailure] = useState<string>();
  const [refused, setRefused] = useState<Interview['refused']>();
  const latest = useRef({ ticket: 0, turn: 0, isOnTrial: false }).current;

  function change(part: Partial<Inquiry>): void {
    const changed = { ...current(), ...part };
    remember('inquiry', changed);
    setInquiry(changed);
    if (part.answers) {
      latest.turn++;
      latest.isOnTrial = false;
      setRefused(undefined);
    }
    post({ kind: 'consult', ticket: ++latest.ticket, inquiry: changed });
  }

  useMessages<ToInterview>({
    refresh({ address }) {
      remember('address', address);
      change({});
    },
    state({ ticket, state }) {
      if (ticket !== latest.ticket) return;
      const { answers } = current();
      const misfit = latest.isOnTrial && state?.misfits.find(({ index }) => index === answers.length - 1);
      latest.isOnTrial = false;
      setFailure(undefined);
      if (!misfit) {
        setShown({ state, turn: latest.turn });
        return;
      }
      change({ answers: answers.slice(0, -1) });
      latest.turn = shown.turn;
      setRefused({ question: answers.at(-1)?.question ?? '', message: misfit.message });
    },
    failed({ ticket, message }) {
      if (ticket === latest.ticket) setFailure(message);
    },
  });

  function answer(given: GivenAnswer): void {
    change({ answers: [...current().answers, given], flowchart: undefined });
    latest.isOnTrial = true;
  }

  return { ...shown, failure, inquiry, refused, change, answer };
}
