<order item="pencil" quantity="12" />
