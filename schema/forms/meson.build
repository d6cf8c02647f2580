schema_sources += []
