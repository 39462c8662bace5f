import type { ComponentChildren, VNode } from 'preact';
import type { ComparedTest, FileRange, Finding } from '../../../protocol/results';
import type { BuildAddress } from '../../../protocol/workspace';
import { count } from '../../wording';
import { Icon, LongList, Tag } from '../shared/controls';
import { useRemembered } from '../shared/host';
import { argumentList, duration, placeName } from './format';
import { post } from './post';
import { StatusIcon } from './status-icon';

interface TestProps {
  address: BuildAddress;
  previousNumber?: number;
  test: ComparedTest;
}

type Mark = 'new' | 'fixed' | 'frozen';

const frozenHint = "Accepted in the baseline, so it does not count for the test's status";

export function TestRow({ address, previousNumber, test }: TestProps): VNode {
  const line = `${test.name} ${argumentList(test.arguments)}`;
  const hasNews = test.status !== 'success' || test.fixed.length > 0;
  const frozen = test.baseline?.frozen ?? 0;
  const counting = test.totalFindings - frozen;
  // A choice holds while the status does, so that a test that begins to fail is never folded away.
  const [open, setOpen] = useRemembered(`open:${address.dashboard}:${line}:${test.status}`, hasNews);
  const onKeyDown = ({ key }: KeyboardEvent) => {
    if (key === 'ArrowLeft' || key === 'ArrowRight') setOpen(key === 'ArrowRight');
  };
  return (
    <li class="test">
      <button
        type="button"
        class="row"
        aria-expanded={open}
        title={line}
        onClick={() => setOpen(!open)}
        onKeyDown={onKeyDown}
      >
        <Icon name={open ? 'chevron-down' : 'chevron-right'} />
        <StatusIcon status={test.status} />
        <span class="grow one-line">
          {test.name} <span class="muted mono">{argumentList(test.arguments)}</span>
        </span>
        {test.mode !== 'normal' && <Tag hint="Reported, but does not count for the build's status">{test.mode}</Tag>}
        {test.cached && (
          <span class="cached" title="Not run again: nothing that it reads has changed">
            cached
          </span>
        )}
        {frozen > 0 && <Tag hint={frozenHint}>{`${frozen.toLocaleString('en')} frozen`}</Tag>}
        {counting > 0 && (
          <span class="badge" role="img" aria-label={count(counting, 'finding')}>
            {counting.toLocaleString('en')}
          </span>
        )}
      </button>
      {open && <TestBody address={address} previousNumber={previousNumber} test={test} />}
    </li>
  );
}

function TestBody({ address, previousNumber, test }: TestProps): VNode {
  const { findings, objects, declaredAt } = test;
  const rank = (finding: (typeof findings)[number]) => (finding.frozen ? 2 : finding.isNew ? 0 : 1);
  const newFirst = findings.toSorted((a, b) => rank(a) - rank(b));
  const notKept = test.totalFindings - findings.length;
  // A fixed finding's range lies in the text of the build before.
  const before = { ...address, number: previousNumber ?? address.number };
  const row = (finding: Finding, mark?: Mark) => (
    <FindingRow
      address={mark === 'fixed' && finding.file !== undefined ? before : address}
      finding={finding}
      mark={mark}
      fallback={declaredAt}
    />
  );
  const rerun = objects.rerun < objects.total ? `, ${objects.rerun.toLocaleString('en')} tested again` : '';
  return (
    <div class="test-body">
      {test.note && <p class="row prose">{test.note}</p>}
      <LongList items={newFirst}>
        {(finding) => row(finding, finding.frozen ? 'frozen' : finding.isNew ? 'new' : undefined)}
      </LongList>
      {notKept > 0 && <p class="row muted small">The history did not keep {count(notKept, 'further finding')}.</p>}
      <LongList items={test.fixed}>{(finding) => row(finding, 'fixed')}</LongList>
      <PlaceRow address={address} place={declaredAt} kind="test-facts muted small" hint="Open the test's line">
        <span class="grow">{`${count(objects.total, 'object')}${rerun} · ${duration(test.durationMs)}`}</span>
        {declaredAt && <Icon name="go-to-file" label="Open the test's line" />}
      </PlaceRow>
    </div>
  );
}

interface FindingProps {
  address: BuildAddress;
  finding: Finding;
  mark?: Mark;
  /** Where a finding without a place of its own leads. */
  fallback?: FileRange;
}

const fileStart = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

function FindingRow({ address, finding, mark, fallback }: FindingProps): VNode {
  const { file, range = fileStart, message, related = [] } = finding;
  const place = file === undefined ? undefined : { file, range };
  return (
    <>
      <PlaceRow address={address} place={place ?? fallback} kind={`finding ${mark ?? ''}`}>
        <span class="grow">
          <span class="message prose">{message}</span>
          <span class="whereabouts">
            <span class="place small one-line">{place ? placeName(place) : finding.object}</span>
            {mark === 'frozen' ? (
              <Tag hint={frozenHint}>{mark}</Tag>
            ) : (
              mark && <Tag tone={mark === 'new' ? finding.status : 'success'}>{mark}</Tag>
            )}
          </span>
        </span>
      </PlaceRow>
      {mark !== 'fixed' &&
        related.map((other, index) => (
          <PlaceRow key={index} address={address} place={other} kind="related small">
            <Icon name="arrow-small-right" />
            <span class="grow prose">
              {other.message} <span class="place">{placeName(other)}</span>
            </span>
          </PlaceRow>
        ))}
    </>
  );
}

interface PlaceRowProps {
  address: BuildAddress;
  place?: FileRange;
  kind: string;
  hint?: string;
  children: ComponentChildren;
}

function PlaceRow({ address, place, kind, hint, children }: PlaceRowProps): VNode {
  if (!place) return <div class={`row ${kind}`}>{children}</div>;
  const open = () => post({ kind: 'openPlace', build: address, place: { file: place.file, range: place.range } });
  return (
    <button type="button" class={`row ${kind}`} title={hint ?? `Open ${placeName(place)}`} onClick={open}>
      {children}
    </button>
  );
}
