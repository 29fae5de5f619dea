"""The optimal cost by the extension principle (Liu and Kao), in closed form."""
