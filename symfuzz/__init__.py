"""Exact and symbolic fuzzy arithmetic, fuzzy transportation problems, and audits of published results.

>>> import symfuzz as sf
>>> problem = sf.Problem([["(1,2,3,4)", "(3,5,6,8)"], ["(2,4,5,7)", "(0,1,2,4)"]], [5, 7], [6, 6])
>>> sf.solve(problem, ranking="magnitude").ranked_cost
53/2
"""

import lazy_loader

__version__ = "0.1.0"
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
