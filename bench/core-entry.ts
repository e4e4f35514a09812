export { check } from '../src/check';
export { contentBytes } from '../src/design/content';
export { fromFileForm } from '../src/design/file-form';
export { resolve } from '../src/design/graph';
export { exportedFiles } from '../src/project/record';
export { zipFiles } from '../src/formats/zip';
export { zipProject } from '../src/project/zip-project';
export { default as JSZip } from 'jszip';
export { countCrossings } from '../src/editor/layout/crossings';
