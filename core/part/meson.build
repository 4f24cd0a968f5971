core_sources += files('pending.c')
