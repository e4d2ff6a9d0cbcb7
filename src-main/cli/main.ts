import { useCodeCache } from './code-cache';

useCodeCache(__dirname);
void import('./program');
