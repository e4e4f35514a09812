import bash from 'highlight.js/lib/languages/bash';

import cpp from 'highlight.js/lib/languages/cpp';
import json from 'highlight.js/lib/languages/json';
import makefile from 'highlight.js/lib/languages/makefile';
import markdown from 'highlight.js/lib/languages/markdown';
import yaml from 'highlight.js/lib/languages/yaml';
import { createLowlight, type LanguageFn } from 'lowlight';
import { memo, type ReactNode } from 'react';
import { basename, extension } from '../../util/paths';

/** Our own CMake grammar. The stock one knows commands by name, so it also colours `include/` and `math`. */
const cmake: LanguageFn = () => {
  const variable = { scope: 'variable', match: /\$\{\w+\}/ };
  return {
    contains: [
      { scope: 'comment', match: /#.*/ },
      { scope: 'string', begin: '"', end: '"', contains: [{ match: /\\./ }, variable] },
      { scope: 'keyword', match: /^[ \t]*\w+(?=\()/ },
      variable,
      { scope: 'type', match: /(?<=[\s(])[A-Z][A-Z_\d]+(?=[\s)])/ },
    ],
  };
};

const lowlight = createLowlight({ bash, cmake, cpp, json, makefile, markdown, yaml });
lowlight.registerAlias({ cpp: ['c', 'inl', 'glsl'], cmake: ['cmakelists.txt'], yaml: ['.clang-format'] });

const MAX_CHARACTERS = 100_000;

type Token = ReturnType<typeof lowlight.highlight>['children'][number];

function toElement(token: Token, index: number): ReactNode {
  if (token.type === 'text') return token.value;
  if (token.type !== 'element') return null;
  return (
    <span key={index} className={(token.properties.className as string[]).join(' ')}>
      {token.children.map(toElement)}
    </span>
  );
}

export default memo(function Highlighted({ path, text }: { path: string; text: string }): ReactNode {
  const name = basename(path).toLowerCase().replace(/\.in$/, '');
  const language = [name, extension(name)].find((candidate) => lowlight.registered(candidate));
  if (!language || text.length > MAX_CHARACTERS) return text;
  return lowlight.highlight(language, text).children.map(toElement);
});
