import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig, normalizePath, type Plugin, type Rolldown } from 'vite';
import { PUBLIC_URL_SETTING, readPublicUrl, withPublicUrl } from './src/formats/public-address.ts';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "worker-src 'self'",
  "img-src 'self' blob:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Only in the built page: the development server needs inline scripts and styles. */
function contentSecurityPolicy(): Plugin {
  return {
    name: 'content-security-policy',
    apply: 'build',
    transformIndexHtml: () => [
      {
        tag: 'meta',
        attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY },
        injectTo: 'head-prepend',
      },
    ],
  };
}

function publicAddress(): Plugin {
  const url = readPublicUrl(process.env[PUBLIC_URL_SETTING]);
  return { name: 'public-address', transformIndexHtml: (page) => withPublicUrl(page, url ?? '') };
}

/** Writes the service worker with the list of built files, and gives it and the page one version. */
function offline(): Plugin {
  return {
    name: 'offline',
    apply: 'build',
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const page = bundle['index.html'];
        if (page?.type !== 'asset') throw new Error('The build has no page.');
        const assets = Object.keys(bundle).filter((name) => name.startsWith('assets/'));
        const files = JSON.stringify(['./', ...readdirSync('public'), ...assets.sort()]);
        const worker = readFileSync('src/editor/offline/service-worker.js', 'utf8');
        const version = createHash('sha256')
          .update(page.source)
          .update(files)
          .update(worker)
          .digest('hex')
          .slice(0, 12);
        page.source = String(page.source).replace(
          '<title>',
          `<meta name="version" content="${version}" />\n    <title>`,
        );
        const source = `const VERSION = '${version}';\nconst FILES = ${files};\n${worker}`;
        this.emitFile({ type: 'asset', fileName: 'service-worker.js', source });
      },
    },
  };
}

const PAGE = normalizePath(resolve('src/editor/main.tsx'));
/** Behind this lies all that reads a linked or saved design. */
const OPENER = normalizePath(resolve('src/editor/storage/open-link.ts'));
const WORKER = normalizePath(resolve('src/editor/worker/worker.ts'));
const WORKER_URL = "new URL('./worker.ts', import.meta.url)";

/** Vite would bundle the worker apart, with a second copy of all that it has in common with the page. */
function workerInSameBundle(): Plugin {
  return {
    name: 'worker-in-same-bundle',
    apply: 'build',
    enforce: 'pre',
    transform(code, id) {
      // The helper behind `import()` reports a failure through `window`, which a worker lacks.
      if (id.includes('vite/preload-helper')) return code.replace('window.', 'self.');
      if (!code.includes(WORKER_URL)) return undefined;
      const chunk = this.emitFile({ type: 'chunk', id: WORKER, name: 'worker' });
      return code.replace(WORKER_URL, `import.meta.ROLLUP_FILE_URL_${chunk}`);
    },
  };
}

/**
 * React Flow and Radix name each of their parts for the debugger. The bundler takes that for a use, and would keep
 * every part. It also cannot know that React's `memo` only wraps its argument.
 */
function dropUnusedParts(): Plugin {
  return {
    name: 'drop-unused-parts',
    apply: 'build',
    transform: {
      filter: { id: /node_modules\/@(xyflow|radix-ui)\// },
      handler(code) {
        const memo = /\bmemo as (\w+)/.exec(code)?.[1];
        const unnamed = code
          .replace(/(?<=[;}])[\w$]+\.displayName=`\w+`;/g, ';')
          .replace(/^ *__name\(\w+, "\w+"\);$/gm, '')
          .replace(/^var __name = .*$/m, 'var __name = (target) => target;');
        return memo ? unnamed.replaceAll(`=${memo}(`, `=/* @__PURE__ */ ${memo}(`) : unnamed;
      },
    },
  };
}

/** Each stroke of an icon has a random key, which does not compress and only silences a warning in development. */
function dropIconKeys(): Plugin {
  return {
    name: 'drop-icon-keys',
    apply: 'build',
    transform: {
      filter: { id: /node_modules\/lucide-react\/.*\/icons\// },
      handler: (code) => code.replace(/,\s*key: "\w+"/g, ''),
    },
  };
}

function modulesBehind(
  entries: string[],
  bundle: Rolldown.ChunkingContext,
  onDemandToo = false,
): Set<string> {
  const reached = new Set(entries);
  for (const id of reached) {
    const { importedIds = [], dynamicallyImportedIds = [] } = bundle.getModuleInfo(id) ?? {};
    for (const imported of [...importedIds, ...(onDemandToo ? dynamicallyImportedIds : [])])
      reached.add(imported);
  }
  return reached;
}

/**
 * The first screen comes in three files, since many small ones would compress less well. The worker must never
 * import `editor`, which needs a document. The page shows a design without `checks`.
 */
function firstScreen(): Rolldown.CodeSplittingGroup {
  let ofPage: Set<string> | undefined;
  let ofWorker: Set<string> | undefined;
  return {
    debugName: 'first screen',
    tags: ['$initial'],
    includeDependenciesRecursively: false,
    name(id, bundle) {
      if (id === WORKER || id === PAGE || id.endsWith('.html')) return null;
      if (!(ofWorker ??= modulesBehind([WORKER], bundle, true)).has(id)) return 'editor';
      return (ofPage ??= modulesBehind([PAGE, OPENER], bundle)).has(id) ? 'common' : 'checks';
    },
  };
}

export default defineConfig({
  // Relative addresses let the site work from any sub-path.
  base: './',
  plugins: [
    workerInSameBundle(),
    dropUnusedParts(),
    dropIconKeys(),
    react(),
    contentSecurityPolicy(),
    publicAddress(),
    offline(),
  ],
  // React Flow asks for a stand-in for older Reacts, and ours has the real thing.
  resolve: { alias: { 'react-compiler-runtime': 'react/compiler-runtime' } },
  worker: { format: 'es' },
  // The server's scan does not look inside workers, and would reload the page on finding these late.
  optimizeDeps: { include: ['@viz-js/viz', 'jszip'] },
  build: {
    outDir: 'dist/app',
    assetsInlineLimit: 0,
    // Only the page's own head can preload: `import()` also runs in the worker, which has no document.
    modulePreload: {
      polyfill: false,
      resolveDependencies: (_file, files, { hostType }) => (hostType === 'html' ? files : []),
    },
    // Graphviz and the list of licences are large files, which load on demand.
    chunkSizeWarningLimit: 5500,
    rolldownOptions: {
      output: { codeSplitting: { groups: [firstScreen()] } },
      // Directives meant for React's compiler and server mean nothing in a bundle.
      onLog: (level, log, report) => void (log.code === 'MODULE_LEVEL_DIRECTIVE' || report(level, log)),
    },
  },
});
