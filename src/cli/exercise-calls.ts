// The command line's calls for exercises. Their code loads only when they are called.

import { listed } from '../explain/format';
import { TOPIC_NAMES, USUAL_COUNT } from '../language/quiz-topics';
import type { Grammar } from './grammar';

export function addExerciseCalls({ add, optionsOf, withMachine, withLook }: Grammar): void {
  const topics = `\nTopics: ${listed(TOPIC_NAMES)}.\nThe machine flags fix what they name, and the rest varies.`;
  withLook(add('quiz [topic]', `set exercises: ${listed(TOPIC_NAMES, 'or')}`))
    .usage('[options] <topic>')
    .option('--seed <number>', 'the same seed gives the same problems', '1')
    .option('--count <number>', 'how many problems', `${USUAL_COUNT}`)
    .option('--answers', 'add worked solutions')
    .option('--json', 'print problems and answers for a grader')
    .action(async (topic, _, command) => (await import('./quiz')).quizCommand(topic, optionsOf(command)));
  withMachine(
    add('homework [topic...]', 'write a different sheet for each student, and the key')
      .usage('<topic...> --roster <file> --out <dir> [options]')
      .requiredOption('--roster <file>', 'a list of ids, or a CSV')
      .requiredOption('--out <dir>', 'where sheets/ and key.json go')
      .option('--id-column <column>', "the roster's column of ids, by heading or number")
      .option('--count <number>', 'how many problems on each topic', `${USUAL_COUNT}`),
  )
    .addHelpText('after', topics)
    .action(async (words, _, command) => (await import('./homework')).homeworkCommand(words, optionsOf(command)));
  add('grade <key> <folder>', 'mark the sheets in a folder, and print CSV')
    .option('--feedback <dir>', 'write each student the working for what they missed')
    .option('--spreadsheet', 'keep ids such as 007 and Zoë whole when a spreadsheet opens the CSV')
    .action(async (key, folder, options) => (await import('./grade')).gradeCommand(key, folder, options));
}
