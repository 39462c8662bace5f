import * as vscode from 'vscode';
import type { TestMessage, TestVerdict } from '../../../protocol/testing';
import { editorLocation } from '../../reveal';

export function showVerdict(run: vscode.TestRun, item: vscode.TestItem, verdict: TestVerdict): void {
  const { state, remark, messages, durationMs } = verdict;
  const lines = [`${item.label}: ${state}${remark ? ` (${remark})` : ''}`, ...messages.map(({ text }) => text)];
  // The output is a terminal, which would obey control characters in a wiki's text.
  const output = lines.join('\n').replace(/[^\P{Cc}\n]/gu, ' ');
  run.appendOutput(`${output.replaceAll('\n', '\r\n  ')}\r\n`);
  if (state === 'passed') run.passed(item, durationMs);
  else if (state === 'skipped') run.skipped(item);
  else run[state](item, messages.map(editorMessage), durationMs);
}

function editorMessage({ text, location, related = [] }: TestMessage): vscode.TestMessage {
  const message = new vscode.TestMessage(text);
  message.location = location && editorLocation(location);
  if (related.length > 0) {
    message.stackTrace = related.map((place) => {
      const { uri, range } = editorLocation(place.location);
      return new vscode.TestMessageStackFrame(place.text, uri, range.start);
    });
  }
  return message;
}
