import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

const cli = resolve(process.env.REGRAFT_DIST ?? 'dist', 'cli.js');

/** A scratch folder that holds `files`, and a function that runs the built command in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'regraft-cli-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => writeFileSync(path(name), content);
  for (const [name, content] of Object.entries(files)) write(name, content);
  const regraft = (...args) =>
    new Promise((done) => {
      execFile(
        process.execPath,
        [cli, ...args.map(String)],
        { cwd: folder, maxBuffer: 2 ** 28 },
        (error, stdout, stderr) => done({ code: error?.code ?? 0, stdout, stderr }),
      );
    });
  const json = async (...args) => {
    const { code, stdout, stderr } = await regraft(...args, '--format', 'json');
    if (code !== 0) throw new Error(`regraft exited with ${code}: ${stderr}`);
    return JSON.parse(stdout);
  };
  return { path, write, regraft, json };
}
