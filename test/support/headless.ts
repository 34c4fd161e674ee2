import { HeadlessRun } from '../../src/analysis/headless-run';
import { Machine } from '../../src/core/machine';
import { Refusal } from '../../src/core/refusal';
import { report } from '../../src/core/report';
import { openText } from '../../src/input/text';
import { statementsOf } from '../../src/language/script';
import { runTask } from '../../src/timeline/task';
import { scriptWorkload } from '../../src/timeline/workload';
import { sourceOf } from './files';

/** Runs a script as `memsim run` does, but in this process. */
export async function headless(lines, files = {}) {
  const source = sourceOf(lines.join('\n'));
  const openFile = (name) => sourceOf(files[name], undefined, name);
  const [printed, errors] = [[], []];
  const run = new HeadlessRun(new Machine(), {
    detail: 'steps',
    openFile,
    workload: (range) => scriptWorkload([], source, openFile, range),
    print: (more) => printed.push(...more),
    note: () => {},
  });
  for await (const statements of statementsOf(await openText(source))) {
    for (const statement of statements) {
      try {
        await runTask(run.obey(statement));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        errors.push(`${statement.line}: ${error.message}`);
      }
    }
  }
  return { report: run.report(report), printed, errors };
}
