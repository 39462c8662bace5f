/** The pages that readers get to without a link. */
import { resolvePage } from '../../../wiki/links';
import { query, sameData, type Wiki } from '../../../wiki/memo/query';
import { pageNamed, type Page } from '../../../wiki/pages';
import { settingsOf } from '../../../wiki/settings';

const MENUS = ['LeftMenu', 'LeftMenuFooter', 'MoreMenu', 'HomeMenu'];

/** A server shows these in its frame and its forms, or sends readers to them. */
const SERVER_PAGES =
  `TitleBox CopyrightNotice EditPageHelp EditFindAndReplaceHelp LoginHelp SearchPageHelp RejectedMessage
  ApprovalRequiredForPageChanges ApprovalRequiredForUserProfiles ObjectInfoPage TagSearch`.split(/\s+/);

export const DEFAULT_FRONT_PAGE = 'Main';

export function frontPageOf(wiki: Wiki): Page | undefined {
  return resolvePage(wiki, settingsOf(wiki).frontPage ?? DEFAULT_FRONT_PAGE)?.page;
}

export const hasStartingPoint = query(
  (wiki) => frontPageOf(wiki) !== undefined || MENUS.some((name) => pageNamed(wiki, name)),
);

export const entryFilesOf = query((wiki): ReadonlySet<string> => {
  const pages = [frontPageOf(wiki), ...[...MENUS, ...SERVER_PAGES].map((name) => pageNamed(wiki, name))];
  return new Set(pages.flatMap((page) => page?.file ?? []));
}, sameData);
