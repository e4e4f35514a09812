import type { Graph } from '../../design/graph';
import { projectMacro } from '../../design/graph/names';
import { exportedLibraries } from '../../design/targets/installing';
import { quote } from '../cmake/quote';
import { clause, onlyIf, type Command, type Script, type Word } from '../cmake/syntax';

/** Runtime is what a program needs to run, and Development is what others need to build against the libraries. */
export type Component = 'Runtime' | 'Development';

/** The option that lets a parent project leave out the install. Only a project that installs a library has it. */
export function installOption(graph: Graph): string | undefined {
  return exportedLibraries(graph).length > 0 ? projectMacro(graph, 'INSTALL') : undefined;
}

export function componentName(graph: Graph, component: Component): Word {
  return quote(`${graph.project.name}_${component}`);
}

/** After one of these keywords, COMPONENT is an error or holds for only one kind of file. */
const NARROWING =
  /^(FILES_MATCHING|PATTERN|REGEX|ARCHIVE|LIBRARY|RUNTIME|BUNDLE|OBJECTS|FILE_SET|INCLUDES)\b/;

function inComponent(rule: Command, name: Word): Command {
  const index = rule.clauses.findIndex(({ keyword }) => NARROWING.test(keyword));
  const at = index < 0 ? rule.clauses.length : index;
  return {
    ...rule,
    clauses: [...rule.clauses.slice(0, at), clause('COMPONENT', name), ...rule.clauses.slice(at)],
  };
}

function withComponent(script: Script, name: Word): Script {
  return script.map((statement) => {
    if (statement.type === 'block') {
      const { body, otherwise } = statement;
      return { ...statement, body: withComponent(body, name), otherwise: withComponent(otherwise, name) };
    }
    return statement.type === 'command' && statement.name === 'install'
      ? inComponent(statement, name)
      : statement;
  });
}

/**
 * Every install rule passes through here, to get its component and to obey the project's install option.
 * Write PATTERN, REGEX, LIBRARY and their kin as clauses, so that COMPONENT can go before them.
 */
export function installRules(graph: Graph, component: Component, script: Script): Script {
  const option = installOption(graph);
  return option ? onlyIf(option, withComponent(script, componentName(graph, component))) : script;
}

/** Does the same for a helper module, whose rules are written for a project that has the option. */
export function adaptInstallRules(graph: Graph, text: string): string {
  const component = /(\s+COMPONENT )myproject_(Runtime|Development)/g;
  if (!installOption(graph)) return text.replaceAll(' AND MYPROJECT_INSTALL', '').replace(component, '');
  return text.replace(component, '$1$${PROJECT_NAME}_$2');
}
