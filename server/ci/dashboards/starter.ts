import type { Wiki } from '../../wiki/memo/query';
import { fileForNewPage } from '../../wiki/pages';
import { blocksDeclaring } from './templates';

/** A page with a first dashboard, under a name that no page or dashboard has. */
export function starterDashboard(wiki: Wiki): { file: string; text: string } {
  for (let attempt = 1; ; attempt++) {
    const suffix = attempt === 1 ? '' : ` ${attempt}`;
    const page = `Continuous Integration${suffix}`;
    const name = `Wiki checks${suffix}`;
    const file = fileForNewPage(wiki, page);
    if (file === undefined || blocksDeclaring(wiki, name).length > 0) continue;
    const text = `!!! ${page}

These tests run after each save. Each line names a test, then the pages to test as a regular expression.

%%CIDashboard
@name: ${name}
@trigger: onSave ".*"
@group: Pages
@test: ArticleHasErrors .*
@test: ArticleHasWarnings .*
@softTest: ArticleContains .* TODO
@group: Links
@test: Wiki:Links .*
@group: Files, access and looks
@test: Wiki:Files .*
@test: Wiki:AccessRules .*
@test: Wiki:Css .*
@test: Wiki:Html .*
%
`;
    return { file, text };
  }
}
