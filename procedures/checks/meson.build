procedures_sources += files('backlight.c', 'best-drive.c', 'contrast.c', 'eye.c', 'findings.c',
                            'glass.c', 'identity.c', 'optical.c', 'power.c', 'ram-seen.c',
                            'survey.c', 'transition.c', 'views.c', 'vop-search.c')
checks += ['power_on', 'supply_corners', 'supply_corners_seen', 'supply_current', 'vee',
           'backlight_current', 'contrast', 'response_time', 'backlight_luminance',
           'backlight_colour', 'backlight_flicker', 'identity', 'patterns', 'more_patterns',
           'blind', 'appearance', 'vop_search', 'ram_seen']
