import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ShownDrawing, ShownMessage, ToPictureView } from '../../../protocol/picture';
import { Button, EmptyState, Notice } from '../shared/controls';
import { remember, useMessages } from '../shared/host';
import { post } from './post';
import { Viewer } from './viewer';

interface Shown {
  /** Differs for another block or concept. */
  readonly key: string;
  /** While the text is half typed, the last drawing stays, behind the message. */
  readonly drawing?: ShownDrawing;
  readonly message?: ShownMessage;
  readonly canGoBack: boolean;
}

export function App(): VNode {
  const [shown, setShown] = useState<Shown>();
  const [isBusy, setBusy] = useState(true);
  useMessages<ToPictureView>({
    drawing: () => setBusy(true),
    unchanged: () => setBusy(false),
    show({ address, picture, canGoBack }) {
      remember('address', address);
      const key = JSON.stringify([address.uri, address.index, address.concept]);
      setBusy(false);
      setShown((before) =>
        picture.kind === 'drawing'
          ? { key, canGoBack, drawing: picture }
          : { key, canGoBack, message: picture, drawing: before?.key === key ? before.drawing : undefined },
      );
    },
  });

  const { key = '', drawing, message, canGoBack = false } = shown ?? {};
  const { location } = message ?? {};
  const revealCause = location && (() => post({ kind: 'reveal', location }));
  return (
    <main class="picture-view" aria-busy={isBusy}>
      <div class="progress" />
      {drawing && (
        <Viewer key={key} name={key} drawing={drawing} isStale={message !== undefined} canGoBack={canGoBack}>
          {message && (
            <Notice icon="warning" tone="warning">
              <strong>{message.heading}.</strong> {message.advice}{' '}
              {revealCause && (
                <button type="button" class="link" onClick={revealCause}>
                  Show in the page
                </button>
              )}
            </Notice>
          )}
        </Viewer>
      )}
      {!drawing && message && (
        <EmptyState icon="type-hierarchy" title={message.heading} text={message.advice}>
          {revealCause && <Button onClick={revealCause}>Show in the page</Button>}
          {canGoBack && (
            <Button secondary icon="arrow-left" onClick={() => post({ kind: 'back' })}>
              Back
            </Button>
          )}
        </EmptyState>
      )}
    </main>
  );
}
