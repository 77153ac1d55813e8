import { createRequire } from 'node:module';
import { Command, Option } from 'commander';
import { addGatewayCommand } from './gateway-command';
import {
  basePathOption,
  dataDirOption,
  everyRowOption,
  isLoopback,
  notEmpty,
  parsePort,
  targetOption,
} from './options';
import { Misuse } from './output';

const FILES = 'files or folders, recognised by their content';

const examples = (...lines: string[]) => `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;

/** Each command imports its own code when it runs, so none pays for Next or a database unless it serves. */
export function createProgram(): Command {
  const { version }: { version: string } = createRequire(import.meta.url)('lightkeeper/package.json');
  const program = new Command('lightkeeper')
    .description('Decide who may call which endpoint, and which rows and columns come back.')
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help to see how it is used.')
    .addHelpText('after', '\nExit codes: 0 success, 1 a bad policy or a failed test, 2 misuse.');

  program
    .command('serve')
    .description('run the portal')
    .option('--demo', 'start with sample tenants and one-click sign-in, on loopback only')
    .option('--port <port>', 'the port to listen on; 0 picks a free one', parsePort, 3000)
    .option('--host <host>', 'the address to listen on', notEmpty, '127.0.0.1')
    .addOption(dataDirOption())
    .action(async ({ demo = false, port, host, dataDir }) => {
      if (demo && !isLoopback(host)) {
        throw new Misuse('The demo signs anyone in, so it listens on loopback only. Remove --host or --demo.');
      }
      await (await import('./serve')).serve({ demo, port, host, dataDir });
    });

  program
    .command('backup')
    .description('write the whole store to one file, which holds password hashes and keys')
    .argument('<file>', 'where to write', notEmpty)
    .addOption(dataDirOption())
    .addHelpText('after', examples('lightkeeper backup monday.backup --data-dir /var/lib/lightkeeper'))
    .action(async (file, options) => (await import('./backup')).backup(file, options));

  program
    .command('restore')
    .description('fill an empty store from a backup')
    .argument('<file>', 'a backup of this version or an earlier one', notEmpty)
    .addOption(dataDirOption())
    .addHelpText(
      'after',
      examples('DATABASE_URL=postgres://db.example.com/lightkeeper lightkeeper restore monday.backup'),
    )
    .action(async (file, options) => (await import('./restore')).restore(file, options));

  program
    .command('recover')
    .description("regain an admin's account: print a one-time link that sets its password")
    .argument('<email>', "the account's address", notEmpty)
    .option('--make-admin', 'make the account an admin if it is not one')
    .addOption(dataDirOption())
    .action(async (email, options) => (await import('./recover')).recover(email, options));

  program
    .command('check')
    .description('report errors and warnings in a policy')
    .argument('<files...>', FILES)
    .addOption(targetOption('also report where this gateway would decide differently'))
    .option('--json', 'print the findings as JSON')
    .addOption(basePathOption())
    .addOption(everyRowOption())
    .addHelpText('after', examples('lightkeeper check config/', 'lightkeeper check rule.yml --target light-fabric'))
    .action(async (files, options) => (await import('./check')).check(files, options));

  program
    .command('eval')
    .description('answer JSON questions from standard input, one to a line')
    .argument('[files...]', `${FILES}; a question may carry its own "config" and "rules" instead`)
    .option('--trace', 'add the steps that led to each outcome')
    .addOption(basePathOption())
    .addHelpText(
      'after',
      examples(
        `echo '{"request":{"method":"GET","path":"/offers","claims":{"role":"clerk"}}}' | lightkeeper eval config/`,
      ),
    )
    .action(async (files, options) => (await import('./eval')).evaluate(files, options));

  program
    .command('test')
    .description('run saved policy tests')
    .usage('[options] <files...>')
    .argument('[files...]', `the tests and their policy: ${FILES}`)
    .option('--junit [report.xml]', 'print a JUnit report, or write it to the .xml file named')
    .addOption(basePathOption())
    .addHelpText('after', examples('lightkeeper test config/ tests.yml', 'lightkeeper test policy/ --junit report.xml'))
    .action(async (files, options) => {
      // In `--junit rule.yml` the name is one of the files, and must not be overwritten.
      const tookFile = typeof options.junit === 'string' && !/\.xml$/i.test(options.junit);
      const paths = tookFile ? [options.junit, ...files] : files;
      if (paths.length === 0) throw new Misuse('Name the files or folders that hold the tests and their policy.');
      await (await import('./test')).test(paths, tookFile ? { ...options, junit: true } : options);
    });

  program
    .command('diff')
    .description('say in plain words what a change does to access')
    .argument('<old>', 'the policy before: a file or a folder')
    .argument('<new>', 'the policy after')
    .addOption(new Option('--format <format>', 'how to print it').choices(['text', 'markdown', 'json']).default('text'))
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .addOption(new Option('--fail-on <kind>', 'exit with 1 if access widens, or may').choices(['widening']))
    .addOption(basePathOption())
    .addHelpText('after', examples('lightkeeper diff main/policy/ policy/ --format markdown --fail-on widening'))
    .action(async (oldPath, newPath, options) => (await import('./diff')).diff(oldPath, newPath, options));

  program
    .command('convert')
    .description('import files and export them for a gateway, with no server')
    .argument('<files...>', FILES)
    .requiredOption('--out <folder>', 'where to write', notEmpty)
    .addOption(targetOption('what will read the result').default('lightkeeper'))
    .option('--values', 'write one values.yml in place of rule.yml and access-control.yml')
    .option('--force', 'write even if the target would decide differently')
    .addOption(basePathOption())
    .addOption(everyRowOption())
    .addHelpText('after', examples('lightkeeper convert openapi.yaml rule.yml --out gateway/ --target light-fabric'))
    .action(async (files, options) => (await import('./convert')).convert(files, options));

  addGatewayCommand(program).addHelpText(
    'after',
    examples(
      'lightkeeper gateway --upstream http://127.0.0.1:9000 --policy config/ --jwks jwks.json',
      'lightkeeper gateway --upstream http://127.0.0.1:9000 --portal https://portal.example.com --api offers@1.0.0 --jwks jwks.json',
    ),
  );

  return program;
}
