import { execFileSync } from 'node:child_process';

export function git(root: string, ...command: string[]) {
  return execFileSync('git', ['-C', root, ...command], { encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** Its local user is `local-editor`. */
export function initRepository(root: string) {
  git(root, 'init', '-q');
  git(root, 'config', 'user.name', 'local-editor');
  git(root, 'config', 'user.email', 'editor@example.org');
  git(root, 'config', 'commit.gpgSign', 'false');
}

export function commitAll(root: string, author: string, message = 'Edit') {
  git(root, 'add', '-A');
  git(root, 'commit', '-q', '--no-verify', '--author', `${author} <editor@example.org>`, '-m', message);
}
