"""The address space: regions, pages, their protection and their cost."""
