"""The facilitator's side of a room that answers from phones."""
