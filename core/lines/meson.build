core_sources += files('corners.c', 'cubic.c', 'fit.c', 'pending.c')
