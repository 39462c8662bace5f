/** The rows of the view. */
import * as vscode from 'vscode';
import type {
  AttachedFile,
  Authorship,
  Listing,
  OutgoingLink,
  PageInformation,
  Referrer,
  Version,
} from '../../../protocol/page-information';
import type { Location } from '../../../protocol/workspace';
import { versionName, type VersionOfPage } from './version-diffs';

export interface Row extends Readonly<vscode.TreeItem> {
  readonly children?: readonly Row[];
  readonly of?: VersionOfPage;
  readonly attachment?: AttachedFile;
}

export interface ShownPage {
  readonly uri: string;
  readonly information: PageInformation;
  /** Undefined until they are known. */
  readonly versions?: readonly Version[];
}

const linkLooks: Readonly<Record<OutgoingLink['kind'], { icon: vscode.ThemeIcon; description?: string }>> = {
  page: { icon: new vscode.ThemeIcon('file') },
  include: { icon: new vscode.ThemeIcon('references'), description: 'included' },
  attachment: { icon: new vscode.ThemeIcon('file-media') },
  external: { icon: new vscode.ThemeIcon('globe') },
  missing: {
    icon: new vscode.ThemeIcon('warning', new vscode.ThemeColor('list.warningForeground')),
    description: 'missing',
  },
};

export function sectionsOf({ uri, information, versions }: ShownPage, limit: number): Row[] {
  const { name: page, incoming, outgoing, includedBy, attachments } = information;
  const history = (versions ?? [])
    .slice(0, limit)
    .map((version, index) => ({ uri, page, version, previous: versions?.[index + 1] }));
  return [
    section('Incoming links', 'arrow-small-left', incoming, referrerRow),
    section('Outgoing links', 'arrow-small-right', outgoing, linkRow),
    section('Included by', 'references', includedBy, referrerRow),
    section('Attachments', 'attach', attachments, attachmentRow),
    section('Versions', 'history', versions && { total: versions.length, entries: history }, versionRow),
  ];
}

function section<Entry>(
  label: string,
  icon: string,
  listing: Listing<Entry> | undefined,
  rowOf: (entry: Entry) => Row,
): Row {
  const children = listing?.entries.map(rowOf) ?? [];
  const rest = (listing?.total ?? 0) - children.length;
  if (rest > 0) {
    const command = { command: 'knowci.showMorePageInformation', title: 'Show more' };
    children.push({ label: `${rest.toLocaleString('en')} more…`, iconPath: new vscode.ThemeIcon('ellipsis'), command });
  }
  const { Expanded, None } = vscode.TreeItemCollapsibleState;
  return {
    // The editor remembers by the id what is folded, and an empty section must not count as folded.
    id: `${label} ${String(children.length > 0)}`,
    label,
    description: listing ? listing.total.toLocaleString('en') : '…',
    iconPath: new vscode.ThemeIcon(icon),
    collapsibleState: children.length > 0 ? Expanded : None,
    children,
  };
}

function opening(target: Location | string): vscode.Command {
  return typeof target === 'string'
    ? { command: 'vscode.open', title: 'Open', arguments: [vscode.Uri.parse(target)] }
    : { command: 'knowci.revealPageLink', title: 'Show the link', arguments: [target] };
}

function referrerRow({ name, at }: Referrer): Row {
  return {
    label: name,
    description: `line ${at.range.start.line + 1}`,
    iconPath: linkLooks.page.icon,
    command: opening(at),
  };
}

function linkRow({ kind, name, at, uri }: OutgoingLink): Row {
  const { icon, description } = linkLooks[kind];
  return { label: name, description, iconPath: icon, command: opening(uri ?? at) };
}

function attachmentRow(attachment: AttachedFile): Row {
  const { name, uri, version, isReferenced } = attachment;
  const description = [version !== undefined && `version ${version}`, !isReferenced && 'unreferenced'];
  return {
    attachment,
    label: name,
    description: joined(description, ' · '),
    iconPath: linkLooks.attachment.icon,
    command: opening(uri),
  };
}

function versionRow(of: VersionOfPage): Row {
  const { version } = of;
  const name = versionName(version).replace(/^v/, 'V');
  const date = version.date && new Date(version.date).toLocaleDateString(vscode.env.language, { dateStyle: 'medium' });
  return {
    of,
    label: version.commit === undefined ? joined([name, version.changeNote], ': ') : version.changeNote || name,
    description: joined([version.author, date], ' · '),
    tooltip: tooltipOf(name, version),
    iconPath: new vscode.ThemeIcon(version.commit === undefined ? 'circle-outline' : 'git-commit'),
    contextValue: 'version',
    command: { command: 'knowci.compareWithPrevious', title: 'Compare with previous version', arguments: [{ of }] },
  };
}

export function tooltipOf(title: string, { author, date, changeNote }: Authorship): string {
  const time = date && new Date(date).toLocaleString(vscode.env.language, { dateStyle: 'long', timeStyle: 'short' });
  return joined([title, joined([author, time], ', '), changeNote], '\n');
}

function joined(parts: readonly (string | false | undefined)[], separator: string): string {
  return parts.filter(Boolean).join(separator);
}
