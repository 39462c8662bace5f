/** Plays a CI server for the recipes in the manual: each job gets a fresh copy of the wiki, and earlier jobs' artifacts. */
import { execFile } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { cliPath } from '../support/cli';
import { junitFaults, sarifFaults } from '../support/report-schemas';
import { tempFolder, type FileMap } from '../support/temp-folder';

interface Job {
  /** `always`: also after a step that failed. */
  steps: { command: string; always: boolean }[];
  env?: Record<string, string>;
  /** What it uploads, even if it has failed. */
  artifacts: string[];
}

function gitHubJobs({ jobs }): Job[] {
  return Object.values(jobs).flatMap(({ strategy, steps }) =>
    (strategy?.matrix.shard ?? [0]).map((shard: number) => ({
      steps: steps
        .filter((step) => step.run)
        .map((step) => ({ command: step.run.replaceAll('${{ matrix.shard }}', shard), always: 'if' in step })),
      artifacts: steps.flatMap((step) => (step.if && (step.with?.path ?? step.with?.sarif_file)) ?? []),
    })),
  );
}

function gitLabJobs(file): Job[] {
  const jobs = Object.values(file).filter((job) => job.script);
  return jobs.flatMap(({ parallel = 1, script, after_script = [], artifacts }) =>
    Array.from({ length: parallel }, (_, index) => ({
      steps: [
        ...script.map((command: string) => ({ command, always: false })),
        ...after_script.map((command: string) => ({ command, always: true })),
      ],
      env: { CI_NODE_INDEX: `${index + 1}`, CI_NODE_TOTAL: `${parallel}` },
      artifacts: artifacts.when === 'always' ? [artifacts.paths ?? [], artifacts.reports?.junit ?? []].flat() : [],
    })),
  );
}

async function runPipeline(jobs: Job[], wiki: FileMap) {
  const uploaded = tempFolder();
  let passed = true;
  for (const { steps, env, artifacts } of jobs) {
    const cwd = tempFolder({ ...wiki, 'package.json': '{}' });
    cpSync(uploaded, cwd, { recursive: true });
    let failed = false;
    for (const { command, always } of steps) {
      if (command === 'npm ci' || (failed && !always)) continue;
      const script = command.replace(/^npx --no knowci /, '"$0" "$1" ');
      const { code = 0, stderr } = await promisify(execFile)('sh', ['-c', script, process.execPath, cliPath], {
        cwd,
        env: { ...process.env, ...env },
      }).catch((failure) => failure);
      expect(code, `${command}: ${stderr}`).toBeLessThan(2);
      failed ||= code === 1;
    }
    passed &&= !failed;
    for (const path of artifacts) cpSync(join(cwd, path), join(uploaded, path), { recursive: true });
    expect(existsSync(join(cwd, '.knowci'))).toBe(false);
  }
  const report = (ending: string) => readFileSync(join(uploaded, `reports/knowci.${ending}`), 'utf8');
  return { passed, junit: report('xml'), sarif: report('sarif') };
}

const manual = readFileSync(join(import.meta.dirname, '../../docs/ci-servers.md'), 'utf8');
const recipes = [...manual.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => load(text));
const pipelines = recipes.map((recipe) => (recipe.jobs ? gitHubJobs(recipe) : gitLabJobs(recipe)));

const dashboard = (tests: string) => `%%CIDashboard\n@name: Checks & <more>\n@trigger: onDemand\n${tests}\n%\n`;
const sound = { 'Main.txt': '[Checks]', 'Checks.txt': dashboard('@test: Wiki:Links .*') };
/** A pass, a warning, a failure, a soft failure, a skipped test and an error, with names that need escaping. */
const faulty = {
  'Main.txt': 'TODO [Nowhere]',
  'Öl #1.txt': '%%Include\n[Gone]\n%\nTODO',
  'Checks.txt': dashboard(`@test: ArticleContains Main absent
@group: Others
@test: ArticleHasErrors .*
@test: ArticleHasWarnings .*
@test: Wiki:Links .*
@softTest: ArticleContains .* TODO
@test: ArticleHasErrors None.*
@test: NoSuchTest .*`),
};

const posix = test.skipIf(process.platform === 'win32');

posix.each([
  ['GitHub', 0, 1],
  ['GitHub, split', 1, 4],
  ['GitLab', 2, 2],
  ['GitLab, split', 3, 4],
])('%s: passes a sound wiki, fails a faulty one, and uploads valid reports', async (_, index, jobCount) => {
  const jobs = pipelines[index];
  expect(jobs).toHaveLength(jobCount);
  const [green, red] = await Promise.all([runPipeline(jobs, sound), runPipeline(jobs, faulty)]);
  expect([green.passed, red.passed]).toEqual([true, false]);
  for (const element of ['<failure', '<error', '<skipped', '<system-out']) expect(red.junit).toContain(element);
  expect(red.sarif).toContain('"%C3%96l%20%231.txt"');
  for (const { junit, sarif } of [green, red]) {
    expect(await junitFaults(junit)).toEqual([]);
    expect(sarifFaults(sarif)).toEqual([]);
  }
});

test('the schemas refuse what is wrong', async () => {
  expect(await junitFaults('<testsuites><testsuite/></testsuites>')).not.toEqual([]);
  expect(sarifFaults('{ "version": "2.1.0", "runs": [{}] }')).not.toEqual([]);
});
