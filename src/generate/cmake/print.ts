import type { Clause, Command, Script, Statement } from './syntax';

const WIDTH = 100;
const INDENT = '  ';

function words({ keyword, values }: Clause): string[] {
  return keyword ? [keyword, ...values] : values;
}

function clauseLines(clause: Clause, indent: string): string[] {
  const line = indent + words(clause).join(' ');
  if (!clause.stacked && (line.length <= WIDTH || clause.values.length < 2)) return [line];
  if (!clause.keyword) return clause.values.map((value) => indent + value);
  return [indent + clause.keyword, ...clause.values.map((value) => indent + INDENT + value)];
}

function commandLines({ name, head, clauses }: Command, indent: string): string[] {
  const line = `${indent}${name}(${[...head, ...clauses.flatMap(words)].join(' ')})`;
  const [first, second] = clauses;
  if (!first || (!second && !first.stacked && line.length <= WIDTH)) return [line];
  return [
    `${indent}${name}(${head.join(' ')}`,
    ...clauses.flatMap((clause) => clauseLines(clause, indent + INDENT)),
    `${indent})`,
  ];
}

/** Indenting would change a quoted or bracket argument that spans lines, so such text stays as it is. */
function verbatimLines(text: string, indent: string): string[] {
  const lines = text.trimEnd().split(/\r?\n/);
  const maySpan = (line: string): boolean => /"|\[=*\[/.test(line.replace(/\\.|"(\\.|[^"\\])*"/g, ''));
  return lines.some(maySpan) ? lines : lines.map((line) => line && indent + line);
}

function statementLines(statement: Statement, indent: string): string[] {
  switch (statement.type) {
    case 'gap':
      return [''];
    case 'comment':
      // The space after # keeps `[[` from opening a bracket comment.
      return statement.text
        .split(/\r\n|[\r\n]/)
        .map((line) => `${indent}# ${line.replace(/\p{Cc}/gu, ' ')}`.trimEnd());
    case 'verbatim':
      return verbatimLines(statement.text, indent);
    case 'command':
      return commandLines(statement, indent);
    case 'block':
      return [
        ...commandLines(statement.open, indent),
        ...scriptLines(statement.body, indent + INDENT),
        ...(statement.otherwise.length > 0 ? [`${indent}else()`] : []),
        ...scriptLines(statement.otherwise, indent + INDENT),
        `${indent}end${statement.open.name}()`,
      ];
  }
}

function scriptLines(script: Script, indent: string): string[] {
  return script.flatMap((statement) => statementLines(statement, indent));
}

export function print(script: Script): string {
  return `${scriptLines(script, '').join('\n')}\n`;
}
