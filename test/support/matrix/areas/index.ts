import * as access from './access';
import * as decision from './decisions';
import * as engine from './engines';
import * as fleet from './fleet';
import * as grant from './grants';
import * as reach from './reach';
import * as review from './review';
import * as savedTest from './saved-tests';

/** Each area gives its part of the table, a sample input for each action, and the rows that the samples name. */
export const areas = [fleet, decision, access, grant, engine, savedTest, review, reach];
