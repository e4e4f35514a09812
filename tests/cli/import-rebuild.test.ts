import { describeRebuilds } from './import-rebuild';

describeRebuilds('cmake');
