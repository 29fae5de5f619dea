"""Large rational problems: held in integer arrays, proposed by pylmcf, and accepted only by the checker."""
