/** A thread has four times the main one's stack, which a query fills when it is nested some 50 deep. */
import { serve } from '../../runtime/worker';
import { parseFaultIn } from './parser';

serve(parseFaultIn);
