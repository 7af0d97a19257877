"""What the engine and the application share of the system: the data folder and the memory allocator."""

from engine.base.allocator import return_freed_memory, share_one_heap
from engine.base.places import data_folder

__all__ = ["data_folder", "return_freed_memory", "share_one_heap"]
