"""The engine's matrices are small: more threads would only wait on each other, and on the window's."""

from functools import partial

import numpy  # noqa: F401 (it loads the library that is to be limited)
from threadpoolctl import ThreadpoolController

# Other thread pools are not even asked their size: that can abort the OpenMP which CTranslate2 brings on Windows.
one_blas_thread = partial(ThreadpoolController().select(user_api="blas").limit, limits=1)
